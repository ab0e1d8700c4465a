# For conda, mamba and Binder. The lower bounds are the same as in pyproject.toml.
name: canonlab
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - jupyterlab>=4.5,<5
  - matplotlib>=3.8
  - graphviz # The program dot.
  - python-graphviz>=0.20 # The Python package, which pip calls graphviz.
  - ipykernel>=7.4
  - ipywidgets>=8.1
  - nbval>=0.11
  - pip
  - pip:
      - . # canonlab itself, and the rest of what pyproject.toml names.
