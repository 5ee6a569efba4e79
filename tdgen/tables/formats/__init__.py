"""CSV files and workbooks as rows of cells, in and out."""
