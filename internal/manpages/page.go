package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"mayhap/app/cli"
)

// page is a text in roff, with the macros of man(7). Cobra's own generator reads the help as
// Markdown, which runs its tables together, and shows a flag's default where its argument belongs.
type page struct{ strings.Builder }

func pageName(cmd *cobra.Command) string { return strings.ReplaceAll(cmd.CommandPath(), " ", "-") }

func subcommands(cmd *cobra.Command) []*cobra.Command {
	isHidden := func(sub *cobra.Command) bool { return !sub.IsAvailableCommand() }
	return slices.DeleteFunc(slices.Clone(cmd.Commands()), isHidden)
}

func pageOf(cmd *cobra.Command) string {
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	p := &page{}
	// The first line tells man the encoding.
	p.line(`.\" -*- coding: UTF-8 -*-`)
	p.line(`.TH "%s" 1 "" "Mayhap %s" "Mayhap manual"`, escape(strings.ToUpper(pageName(cmd))), cli.Release)
	p.line(".nh\n.ad l")
	p.line(".SH NAME\n%s \\- %s", escape(pageName(cmd)), escape(cmd.Short))
	p.line(".SH SYNOPSIS\n\\fB%s\\fR", escape(cmd.UseLine()))
	if cmd.Long != "" {
		p.line(".SH DESCRIPTION")
		p.text(cmd.Long)
	}
	if cmd.HasAvailableSubCommands() {
		p.line(".SH COMMANDS")
	}
	for _, sub := range subcommands(cmd) {
		p.line(".TP\n\\fB%s\\fR(1)\n%s", escape(pageName(sub)), escape(sub.Short))
	}
	p.options("OPTIONS", cmd.NonInheritedFlags())
	p.options("OPTIONS OF EVERY COMMAND", cmd.InheritedFlags())
	if cmd.Example != "" {
		p.line(".SH EXAMPLES")
		p.text(cmd.Example)
	}
	if cmd.HasParent() {
		p.line(".SH SEE ALSO\n\\fB%s\\fR(1)", escape(pageName(cmd.Parent())))
	}
	return p.String()
}

func (p *page) line(format string, args ...any) { fmt.Fprintf(p, format+"\n", args...) }

// text fills each paragraph, but keeps the lines that are indented, such as those of a table, as they are.
func (p *page) text(help string) {
	for paragraph := range strings.SplitSeq(help, "\n\n") {
		p.line(".PP")
		for line := range strings.SplitSeq(paragraph, "\n") {
			if strings.HasPrefix(line, " ") {
				p.line(".nf\n%s\n.fi", escape(line))
			} else {
				p.line("%s", escape(line))
			}
		}
	}
}

func (p *page) options(heading string, flags *pflag.FlagSet) {
	if flags.HasAvailableFlags() {
		p.line(".SH %s", heading)
	}
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Hidden {
			return
		}
		names := `\fB` + escape("--"+flag.Name) + `\fR`
		if flag.Shorthand != "" {
			names = `\fB` + escape("-"+flag.Shorthand) + `\fR, ` + names
		}
		argument, usage := pflag.UnquoteUsage(flag)
		if argument != "" {
			names += ` \fI` + escape(argument) + `\fR`
		}
		if !slices.Contains([]string{"", "0", "0s", "false", "[]"}, flag.DefValue) {
			usage += " (default " + flag.DefValue + ")"
		}
		p.line(".TP\n%s\n%s", names, escape(usage))
	})
}

// escape keeps a line from being read as a request, and its signs as a shell needs them when they are copied.
func escape(line string) string {
	signs := strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "`", `\(ga`, "~", `\(ti`, "^", `\(ha`)
	if strings.HasPrefix(line, ".") {
		return `\&` + signs.Replace(line)
	}
	return signs.Replace(line)
}
