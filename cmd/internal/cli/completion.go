package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"
)

var shells = []string{"bash", "zsh", "fish"}

var completionCommand = command{
	name: "completion", arguments: "SHELL", summary: "print completions for bash, zsh or fish",
	about: "Prints a script that completes commands, flags and their values.",
	examples: `
source <(nestpoint completion bash)
nestpoint completion zsh > "${fpath[1]}/_nestpoint"
nestpoint completion fish > ~/.config/fish/completions/nestpoint.fish`,
	words: func() []string { return shells },
	define: func(*pflag.FlagSet) action {
		return func(s *session, args []string) error {
			if len(args) != 1 {
				return usagef("name one shell: %s", strings.Join(shells, ", "))
			}
			write := map[string]func(io.Writer, []completion){"bash": writeBash, "zsh": writeZsh,
				"fish": writeFish}[args[0]]
			if write == nil {
				return usagef("%q is not a shell that is known%s", args[0], suggest(args[0], shells))
			}
			write(s.stdout, s.completions())
			return nil
		}
	},
}

// completion is what can follow one command.
type completion struct {
	name, summary string
	words         string // its arguments, if they are not files
	flags         []flagCompletion
}

type flagCompletion struct {
	name, short, usage string
	takesValue, isFile bool
	words              string
}

func (s *session) completions() (all []completion) {
	var commandNames []string
	for _, c := range s.commands {
		entry := completion{name: c.name, summary: c.summary}
		if c.words != nil {
			entry.words = strings.Join(c.words(), " ")
		}
		fs, _ := c.flags()
		for _, f := range append(visibleFlags(fs), fs.Lookup("help")) {
			kind, usage := pflag.UnquoteUsage(f)
			flag := flagCompletion{name: f.Name, short: f.Shorthand, usage: usage, takesValue: f.NoOptDefVal == "",
				isFile: kind == "FILE" || kind == "PROGRAM"}
			if choices := f.Annotations[choicesKey]; choices != nil {
				flag.words = strings.Join(choices, " ")
				flag.usage = usage[:strings.LastIndex(usage, ": ")]
			}
			entry.flags = append(entry.flags, flag)
		}
		all, commandNames = append(all, entry), append(commandNames, c.name)
	}
	return append(all, completion{name: "help", summary: "show the help of a command, or on inputs",
		words: strings.Join(append(commandNames, inputTopic), " ")})
}

func writeBash(w io.Writer, all []completion) {
	var names []string
	for _, c := range all {
		names = append(names, c.name)
	}
	fmt.Fprint(w, `_nestpoint() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} flags= words=
  [[ $word == = ]] && word=
  [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD-2]}
  COMPREPLY=()
  case $((COMP_CWORD > 1)):${COMP_WORDS[1]} in
  0:*) flags="--help --version" words="`+strings.Join(names, " ")+"\" ;;\n")
	for _, c := range all {
		fmt.Fprintf(w, "  1:%s)\n    words=%q\n    case $before in\n", c.name, c.words)
		var flags []string
		for _, f := range c.flags {
			flags = append(flags, "--"+f.name)
			switch pattern := strings.TrimSuffix("--"+f.name+"|-"+f.short, "|-"); {
			case f.words != "":
				fmt.Fprintf(w, "    %s) words=%q ;;\n", pattern, f.words)
			case f.isFile:
				fmt.Fprintf(w, "    %s) return ;;\n", pattern)
			case f.takesValue:
				fmt.Fprintf(w, "    %s) compopt +o default 2>/dev/null; return ;;\n", pattern)
			}
		}
		fmt.Fprintf(w, "    esac\n    flags=%q ;;\n", strings.Join(flags, " "))
	}
	fmt.Fprint(w, `  esac
  [[ $word == -* ]] && words=$flags
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _nestpoint nestpoint
`)
}

func writeZsh(w io.Writer, all []completion) {
	quote := strings.NewReplacer("'", `'\''`, "[", `\[`, "]", `\]`, ":", `\:`).Replace
	fmt.Fprint(w, "#compdef nestpoint\n_nestpoint() {\n  if (( CURRENT == 2 )); then\n    local -a known=(\n")
	for _, c := range all {
		fmt.Fprintf(w, "      '%s:%s'\n", c.name, quote(c.summary))
	}
	fmt.Fprint(w, "    )\n    _describe command known\n    return\n  fi\n  shift words\n  (( CURRENT-- ))\n  case "+
		"$words[1] in\n")
	values := func(words string, isFile bool) string {
		if words != "" {
			return ":value:(" + words + ")"
		} else if isFile {
			return ":file:_files"
		}
		return ":value: "
	}
	for _, c := range all {
		fmt.Fprintf(w, "  %s) _arguments \\\n", c.name)
		for _, f := range c.flags {
			for name := range strings.FieldsSeq(strings.TrimSuffix("--"+f.name+" -"+f.short, " -")) {
				if !f.takesValue {
					fmt.Fprintf(w, "    '%s[%s]' \\\n", name, quote(f.usage))
				} else {
					fmt.Fprintf(w, "    '*%s=[%s]%s' \\\n", name, quote(f.usage), values(f.words, f.isFile))
				}
			}
		}
		fmt.Fprintf(w, "    '*%s' ;;\n", values(c.words, true))
	}
	fmt.Fprint(w, "  esac\n}\nif [[ $funcstack[1] == _nestpoint ]]; then _nestpoint \"$@\"; "+
		"else compdef _nestpoint nestpoint; fi\n")
}

func writeFish(w io.Writer, all []completion) {
	quote := strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace
	for _, c := range all {
		fmt.Fprintf(w, "complete -c nestpoint -n __fish_use_subcommand -f -a %s -d '%s'\n", c.name, quote(c.summary))
		start := fmt.Sprintf("complete -c nestpoint -n 'contains -- %s (commandline -opc)[2]'", c.name)
		if c.words != "" {
			fmt.Fprintf(w, "%s -f -a '%s'\n", start, c.words)
		}
		for _, f := range c.flags {
			line := start + " -l " + f.name
			if f.short != "" {
				line += " -s " + f.short
			}
			if f.isFile {
				line += " -r -F"
			} else if f.takesValue {
				line += " -x -a '" + f.words + "'"
			}
			fmt.Fprintf(w, "%s -d '%s'\n", line, quote(f.usage))
		}
	}
}
