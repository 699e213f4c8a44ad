"""Write a sheet for pdflatex, so that it fits the text of an article on A4. It needs booktabs."""
