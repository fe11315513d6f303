# `make docs` stages the pages of nbs/ in _proc and renders them with this configuration.
project:
  type: website
  output-dir: _site

website:
  title: embedforecast
  page-navigation: true
  search: true
  sidebar:
    style: docked
    search: true
    collapse-level: 1
    # One folder is one section, and its pages follow their numbers.
    contents:
      - text: Overview
        href: index.ipynb
      - section: Guides
        contents: ["1_guides/*"]
      - section: The paper's method
        contents: ["2_method/*"]
      - section: Beyond the paper
        contents: ["3_extensions/*"]
      - section: Experiments
        contents: ["4_experiments/*"]
      - section: Reference
        contents:
          - "5_reference/01_*"
          - section: API in detail
            contents: ["5_reference/api/*"]
          - "5_reference/*"
      - section: Internals
        contents:
          - section: Entry points
            contents: ["6_internals/0_entry/*"]
          - section: Tables and time
            contents: ["6_internals/1_series/*"]
          - section: Reading files
            contents: ["6_internals/2_reader/*"]
          - section: The ensemble
            contents: ["6_internals/3_ensemble/*"]
          - section: Fitting and predicting
            contents: ["6_internals/4_pipeline/*"]
          - section: The model file
            contents: ["6_internals/5_modelfile/*"]
          - section: Fast neighbours
            contents: ["6_internals/6_fast/*"]
          - section: Plots
            contents: ["6_internals/7_plots/*"]
          - section: Running experiments
            contents: ["6_internals/8_experiments/*"]
          - section: Small parts
            contents: ["6_internals/9_utils/*"]

format:
  html:
    theme: default
    css: styles.css
    toc: true
    code-overflow: wrap
    # smalldocs warns that it ignores these two. It takes its widths from styles.css, and always uses KaTeX.
    grid:
      sidebar-width: 240px
      body-width: 920px
      margin-width: 170px
    html-math-method: katex
