# The build copies this folder, adds the executed notebooks and the generated pages,
# and fills in the version.
title: asrs-repro
author: the asrs-repro contributors
copyright: "2026"
only_build_toc_files: true
execute:
  execute_notebooks: "off"  # Papermill has already run them
bibtex_bibfiles: [references.bib]
parse:
  myst_enable_extensions: [colon_fence, dollarmath, amsmath]
html:
  extra_footer: >-
    <p>asrs-repro {version}. An independent reimplementation, not reviewed by the papers' authors.</p>
launch_buttons:
  notebook_interface: jupyterlab
latex:
  use_jupyterbook_latex: false
# Added to the settings above if the book has an address.
with_address:
  repository: {branch: main, path_to_book: notebooks}
  html: {use_repository_button: true}
  launch_buttons:
    binderhub_url: https://mybinder.org
    colab_url: https://colab.research.google.com
sphinx:
  recursive_update: true
  config:
    # Jupyter Book's own list, less Thebe and Intersphinx, and then ours.
    extensions:
      - asrs_repro.publish.sphinx_extension
      - sphinx_togglebutton
      - sphinx_copybutton
      - myst_nb
      - jupyter_book
      - sphinx_comments
      - sphinx_external_toc
      - sphinx_design
      - sphinx_book_theme
      - sphinxcontrib.bibtex
      - sphinx-mathjax-offline
      - sphinx.ext.autodoc
    # The sidebar shows no more, and a deeper tree is slow to make for every page.
    html_theme_options: {max_navbar_depth: 1, collapse_navbar: true}
    templates_path: [_templates]
    html_sidebars:
      "**": [navbar-logo.html, icon-links.html, search-button-field.html, book-navbar-nav.html]
    version: "{version}"
    release: "{version}"
    language: en
    html_extra_path: [_extra]
    bibtex_default_style: plain
    autodoc_typehints: none
    autodoc_member_order: bysource
    bibtex_reference_style: author_year
    html_context: {default_mode: auto}
    myst_heading_anchors: 3
    myst_mathjax_classes: "tex2jax_process|mathjax_process|math"
    nb_render_markdown_format: myst
    nb_output_stderr: error
    mathjax3_config:
      options: {enableMenu: false}
