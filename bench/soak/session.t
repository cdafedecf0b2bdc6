  $ echo a >f
  $ cat f
  \w (re)
  $ false
  [1]
