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
    # A page goes under the first pattern that matches it, in the order of the notebooks' numbers.
    contents:
      - text: Overview
        href: index.ipynb
      - section: Guides
        contents: ["guides/7*"]
      - section: The method
        contents: ["method/*"]
      - section: Experiments
        contents: ["experiments/*"]
      - section: Toolkit
        contents: ["toolkit/*"]
      - section: Reference
        contents: ["guides/8*"]

format:
  html:
    theme: default
    css: styles.css
    toc: true
    # smalldocs warns that it ignores these two. It takes its widths from styles.css, and always uses KaTeX.
    grid:
      sidebar-width: 240px
      body-width: 900px
      margin-width: 170px
    html-math-method: katex
