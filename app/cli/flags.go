package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// duration is a time such as 90s, or a bare number of seconds.
type duration time.Duration

func (d *duration) Type() string { return "time" }

func (d *duration) String() string {
	if *d == 0 {
		return ""
	}
	return time.Duration(*d).String()
}

func (d *duration) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	parsed, err := time.ParseDuration(text)
	if err != nil || parsed < 0 {
		return errors.New("expected a time such as 30s, 5m or 1h")
	}
	*d = duration(parsed)
	return nil
}

// byteSize is an amount of memory such as 500MB. Its units are powers of 1024.
type byteSize int64

func (b *byteSize) Type() string   { return "size" }
func (b *byteSize) String() string { return strconv.FormatInt(int64(*b), 10) }

func (b *byteSize) Set(text string) error {
	digits := strings.TrimRight(strings.ToUpper(text), "KMGTIB ")
	unit := strings.TrimRight(strings.TrimSpace(strings.ToUpper(text)[len(digits):]), "IB")
	n, err := strconv.ParseFloat(digits, 64)
	power := slices.Index([]string{"", "K", "M", "G", "T"}, unit)
	if err == nil && power >= 0 {
		n *= float64(int64(1) << (10 * power))
		if n >= 1<<20 && n < 1<<62 {
			*b = byteSize(n)
			return nil
		}
	}
	return errors.New("expected a size of 1MB or more, such as 500MB or 4GB")
}

// maxWorkers is far past any machine's cores, and short of what would exhaust its memory.
const maxWorkers = 1024

type workerCount int

func (w *workerCount) Type() string   { return "count" }
func (w *workerCount) String() string { return strconv.Itoa(int(*w)) }

func (w *workerCount) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 || n > maxWorkers {
		return fmt.Errorf("expected a number from 1 to %d", maxWorkers)
	}
	*w = workerCount(n)
	return nil
}

// defines collects NAME=NUMBER.
type defines map[string]int

func (d *defines) Type() string   { return "NAME=NUMBER" }
func (d *defines) String() string { return "" }

func (d *defines) Set(text string) error {
	name, value, _ := strings.Cut(text, "=")
	n, err := strconv.ParseInt(strings.TrimSpace(value), 10, 32)
	name = strings.TrimSpace(name)
	if err != nil || name == "" {
		return errors.New("expected a name and a whole number, as in N=9")
	}
	if *d == nil {
		*d = defines{}
	}
	(*d)[name] = int(n)
	return nil
}

// oneOf is a flag that takes one of some words.
type oneOf[T ~string] struct {
	value *T
	words []string
}

func (o oneOf[T]) Type() string   { return "word" }
func (o oneOf[T]) String() string { return string(*o.value) }

// Words lists what the flag takes.
func (o oneOf[T]) Words() []string { return o.words }

func (o oneOf[T]) Set(text string) error {
	text = strings.ToLower(text)
	if !slices.Contains(o.Words(), text) {
		return errors.New("expected one of " + strings.Join(o.words, ", "))
	}
	*o.value = T(text)
	return nil
}

// wordFlag adds a flag that takes one of some words, and completes them. What value holds is the default.
func wordFlag[T ~string](cmd *cobra.Command, value *T, name, usage string, options ...T) {
	words := make([]string, len(options))
	for i, option := range options {
		words[i] = string(option)
	}
	cmd.Flags().Var(oneOf[T]{value, words}, name, usage+": "+strings.Join(words, ", "))
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

// arguments accepts from least to most arguments, or any more than least if most is negative.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return errors.New("usage: " + cmd.UseLine())
		}
		return nil
	}
}

// commandOfOne starts a command that takes one argument.
func commandOfOne(use, short string) *cobra.Command {
	return &cobra.Command{Use: use, Short: short, Args: arguments(1, 1)}
}

// addOutputFlag adds -o to a command that makes something.
func addOutputFlag(cmd *cobra.Command, path *string, what string) {
	cmd.Flags().StringVarP(path, "output", "o", "", "write "+what+" to this file, in the format that its extension names")
}
