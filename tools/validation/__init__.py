"""The comparisons of docs/validation.md. The tests hold the same measurements to their tolerances."""
