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

- id: treebridge-talkbank
  name: validate transcripts with TalkBank's checker
  description: Checks CHAT files with Treebridge's rules and with TalkBank's own checker.
  entry: treebridge validate --talkbank
  language: python
  additional_dependencies: ["batchalign>=0.10.7"]
  files: (?i)\.(cha|cex)$
  require_serial: true

- id: cgel-fmt
  name: format CGEL trees
  description: Puts .cgel files into canonical layout.
  entry: treebridge fmt
  language: python
  files: (?i)\.cgel$
