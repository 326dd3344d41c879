package cli

import (
	"context"

	"github.com/spf13/cobra"
)

// rulesAnswer is the JSON of rules that were made from an automaton.
type rulesAnswer struct {
	// States counts those of the automaton.
	States int `json:"states"`
	// File is a whole .fvs text.
	File string `json:"file"`
}

func (s *session) rulesFromCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "from (FILE:NAME | [FILE] --ltl TEXT | FILE.hoa)",
		Short: "Make rules from an assertion, a formula or any Büchi automaton",
		Long: `Make rules that a trace satisfies just when it satisfies an assertion or a formula, or
is accepted by an automaton in HOA. They have a ghost for each state of the automaton.`,
		Example: `  mayhap scenario from mine_pump.lts:WarnsOfGas -o warns.fvs
  mayhap scenario from --ltl 'G F a -> G F b' --name Fair`,
	}
	subject := addAutomatonSubject(cmd, "make rules of the violations instead")
	name := cmd.Flags().String("name", "", "the `word` with which the rules' names start")
	path := cmd.Flags().StringP("output", "o", "", "write the rules to this .fvs `file`")
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		a, err := subject.automaton(ctx, s, args)
		if err != nil {
			return err
		}
		text, err := a.Rules(ctx, *name, nil)
		if err != nil {
			return err
		}
		return deliver(s, rulesAnswer{len(a.States), text}, *path, text)
	})
	return cmd
}
