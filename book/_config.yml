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
sphinx:
  recursive_update: true
  extra_extensions:
    - sphinx-mathjax-offline
    - sphinx.ext.autodoc
    - asrs_repro.publish.sphinx_extension
  config:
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
