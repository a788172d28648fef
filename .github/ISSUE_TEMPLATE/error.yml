# "Report an error" on a card fills in the title and the field with the id "claim".
name: Report an error
description: A value, a verdict or a sentence of the book is wrong or unfair.
body:
  - type: textarea
    id: claim
    attributes:
      label: The book says
      description: The id or the page, the release, and the sentence.
    validations:
      required: true
  - type: textarea
    id: problem
    attributes:
      label: What is wrong, and how can it be checked?
      description: >-
        A page of the paper, an input that it left out, or a calculation helps most.
        If you are one of the paper's authors, please say so.
    validations:
      required: true
