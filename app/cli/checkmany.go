package cli

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/internal/words"
)

// expandFolders replaces each folder by the model files in it and below it, in order.
func expandFolders(args []string) ([]string, error) {
	var specs, extensions []string
	for _, language := range core.Languages() {
		if language != core.FVS && language != core.HOA { // these are properties; rules only stand for a model on request
			extensions = append(extensions, language.Extensions()...)
		}
	}
	for _, arg := range args {
		if info, err := os.Stat(arg); err != nil || !info.IsDir() {
			specs = append(specs, arg)
			continue
		}
		before := len(specs)
		err := fs.WalkDir(os.DirFS(arg), ".", func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case path != "." && strings.HasPrefix(entry.Name(), "."):
				if entry.IsDir() {
					return fs.SkipDir
				}
			case !entry.IsDir() && slices.Contains(extensions, strings.ToLower(filepath.Ext(path))):
				specs = append(specs, filepath.Join(arg, path))
			}
			return nil
		})
		if err != nil {
			return nil, usageError("cannot read the folder %s: %v", arg, err)
		}
		if len(specs) == before {
			return nil, usageError("the folder %s holds no %s file", arg, words.Or(extensions))
		}
	}
	return specs, nil
}

// batchAnswer has a verdict only if every model has one.
type batchAnswer struct {
	Verdict core.Verdict  `json:"verdict,omitempty"`
	Models  []checkAnswer `json:"models"`
}

// checkMany goes on past a model that is faulty or too large, so that it cannot hide the others.
func (s *session) checkMany(ctx context.Context, r checkRequest, specs []string) error {
	batch := batchAnswer{Models: []checkAnswer{}}
	tally, overall := map[core.Verdict]int{}, core.True
	for _, spec := range specs {
		answer := s.checkOne(ctx, r, spec)
		answer.Warnings, s.warnings = s.warnings.Sorted(), nil
		if answer.File != "-" {
			delete(s.documents, answer.File)
		}
		batch.Models = append(batch.Models, answer)
		tally[answer.Verdict]++
		if answer.Verdict != "" {
			overall = overall.And(answer.Verdict)
		}
		if !s.json {
			s.printCheck(s.Out, answer)
			if answer.Stopped != nil {
				fmt.Fprintf(s.Err, "%s: ", spec)
			}
			answer.print(s.Err)
		}
	}
	if tally[""] == 0 {
		batch.Verdict = overall
	}
	if err := s.besideVerdict(writeJUnit(r.junit, batch.Models)); err != nil {
		return err
	}
	return emit(s, batch, func(w io.Writer) {
		fmt.Fprintf(w, "%d true, %d false, %d maybe, %d with no answer\n",
			tally[core.True], tally[core.False], tally[core.Maybe], tally[""])
	})
}
