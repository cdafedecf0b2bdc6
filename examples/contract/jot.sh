#!/bin/sh
# Prints notes. Each name in the variable FAULTS plants one fault, for the tests to find.
planted() { case ",$FAULTS," in *",$1,"*) ;; *) return 1 ;; esac; }
crash() { ulimit -c 0 && kill -SEGV $$; }

# refuse FAULT MESSAGE
refuse() {
  planted "$1" && exit 0
  planted signal && crash
  if planted vague; then echo "jot: bad usage"
  elif planted color; then printf '\033[31mjot: %s\033[0m\n' "$2"
  else echo "jot: $2"
  fi >&2
  exit 2
}

help() {
  planted help && exec >&2
  echo "usage: jot list [--unique] [--reverse] [--upper] [--numbered] [--width N] [--case upper|lower] [NOTE...]" ||
    refuse full-disk "cannot write the help"
  exit 0
}

case $1 in
  list) shift ;;
  --help) help ;;
  -*) refuse unknown-option "unknown option $1" ;;
  *) refuse unknown-command "unknown command $1" ;;
esac

unique=cat reverse=cat numbered=cat width=80 letters=
while [ $# -gt 0 ]; do
  case $1 in --width | --case) [ $# -gt 1 ] || refuse missing-value "$1 needs a value" ;; esac
  case $1 in
    --help) help ;;
    --unique) unique=uniq ;;
    --reverse) reverse=tac ;;
    --numbered) numbered=nl ;;
    --upper) letters=upper ;;
    --width) case $2 in "" | *[!0-9]*) refuse non-number "$2 is no width" ;; esac; width=$2; shift ;;
    --case) case $2 in upper | lower) ;; *) refuse wrong-choice "$2 is no case" ;; esac; letters=$2; shift ;;
    --) shift; break ;;
    -*) refuse unknown-option "unknown option $1" ;;
    *) break ;;
  esac
  shift
done

planted pair && [ $unique = uniq ] && [ $reverse = tac ] && crash
printf "%.${width}s\n" "$@" | $unique | $reverse | $numbered |
  case $letters in upper) tr a-z A-Z ;; lower) tr A-Z a-z ;; *) cat ;; esac
