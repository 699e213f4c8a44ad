"""The question that every search answers, its answer, and the terms that all searches share."""
