- id: cgel-validate
  name: validate CGEL trees
  description: Checks .cgel files against the rules of CGELBank.
  entry: cgel-validate
  language: python
  files: (?i)\.cgel$
  require_serial: true

- id: treebridge-validate
  name: validate transcripts and dependencies
  description: Checks the tiers, trees and labels of CHAT and CoNLL-U files.
  entry: treebridge validate
  language: python
  files: (?i)\.(cha|cex|conll[ux]?)$
  require_serial: true

- id: cgel-fmt
  name: format CGEL trees
  description: Puts .cgel files into canonical layout.
  entry: treebridge fmt
  language: python
  files: (?i)\.cgel$
