"""Results held against each other, against published bounds, and against another lab's."""
