"""Strong and weak scaling of each parallel part, and the targets that jobs on a cluster must meet."""
