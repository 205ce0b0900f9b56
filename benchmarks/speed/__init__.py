"""Speed, memory and accuracy on one node, each figure beside its baseline or its target."""
