package cli

import (
	"context"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"mayhap/core"
)

// completionTime keeps the shell from waiting for a huge file.
const completionTime = 2 * time.Second

// wanted says whether an argument may name an entry of a file.
type wanted func(core.Entry) bool

func isModel(entry core.Entry) bool { return entry.IsModel }

func isOf(kinds ...core.EntryKind) wanted {
	return func(entry core.Entry) bool { return slices.Contains(kinds, entry.Kind) }
}

// wantedBy reads what can follow FILE: from the words that stand for arguments in a usage line. It may give nil.
func wantedBy(usage string) wanted {
	switch {
	case strings.Contains(usage, "MODEL"), strings.Contains(usage, "ABSTRACT"):
		return isModel
	case strings.Contains(usage, "RULE"):
		return isOf(core.RuleEntry)
	case strings.Contains(usage, "FILE:NAME"):
		return isOf(core.AssertionEntry, core.FluentEntry, core.RuleEntry)
	}
	return nil
}

// addCompletions makes the shell offer the names that files declare, for a command and those below it.
func (s *session) addCompletions(cmd *cobra.Command) {
	if want := wantedBy(cmd.Use); want != nil && len(cmd.ValidArgs) == 0 {
		cmd.ValidArgsFunction = s.completeAfterColon(want, cmd.ValidArgsFunction)
	}
	for flag, complete := range map[string]cobra.CompletionFunc{
		"assert":            s.completeFromArguments(isOf(core.AssertionEntry)),
		"progress-property": s.completeFromArguments(isOf(core.ProgressEntry)),
		"rules":             s.completeAfterColon(isOf(core.RuleEntry), nil),
		"model":             s.completeAfterColon(isModel, nil),
	} {
		if cmd.Flags().Lookup(flag) != nil {
			_ = cmd.RegisterFlagCompletionFunc(flag, complete) // it fails if the command has its own, which then stays
		}
	}
	for _, sub := range cmd.Commands() {
		s.addCompletions(sub)
	}
}

// completeAfterColon completes FILE:NAME. It leaves other words to otherwise, or if that is nil to the shell.
func (s *session) completeAfterColon(want wanted, otherwise cobra.CompletionFunc) cobra.CompletionFunc {
	return func(cmd *cobra.Command, args []string, word string) ([]string, cobra.ShellCompDirective) {
		if path, start := splitModel(word); path != word {
			if names := s.namesIn(cmd.Context(), path, want, path+":", start); names != nil {
				return names, cobra.ShellCompDirectiveNoFileComp
			}
		}
		if otherwise != nil {
			return otherwise(cmd, args, word)
		}
		return nil, cobra.ShellCompDirectiveDefault
	}
}

// completeFromArguments completes a name from the models that the command line has so far.
func (s *session) completeFromArguments(want wanted) cobra.CompletionFunc {
	return func(cmd *cobra.Command, args []string, start string) ([]string, cobra.ShellCompDirective) {
		var names []string
		for _, spec := range args {
			path, _ := splitModel(spec)
			names = append(names, s.namesIn(cmd.Context(), path, want, "", start)...)
		}
		return names, cobra.ShellCompDirectiveNoFileComp
	}
}

// namesIn lists the wanted names that start in some way, each after a prefix and described by its kind.
func (s *session) namesIn(ctx context.Context, path string, want wanted, prefix, start string) []string {
	// The shell has not expanded the word yet.
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		home, _ := os.UserHomeDir() // without one there is no such file
		path = home + "/" + rest
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	ctx, done := core.WithLimits(ctx, core.Limits{Timeout: completionTime})
	defer done()
	doc, err := s.document(ctx, path)
	if err != nil {
		return nil
	}
	var names []string
	for _, entry := range doc.Entries() {
		if want(entry) && strings.HasPrefix(entry.Name, start) {
			names = append(names, cobra.CompletionWithDesc(prefix+entry.Name, string(entry.Kind)))
		}
	}
	return names
}
