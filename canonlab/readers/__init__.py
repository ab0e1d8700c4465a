"""People's text, tables of weights and codebooks, read as they are really saved and typed.

There are four places to start reading:

    text.py       a text file; code_pages.py finds its encoding if that is not Unicode
    tables.py     a table of weights; it says which of the other files takes each step
    codebook.py   symbols with their codewords, such as A 0, B 10, C 11
    model.py      a shortest-first code in one line, such as 0,1,3,3,2;ETAOINSHR
"""
