package core

import (
	"context"
	"errors"
	"os"
	"slices"
	"sync"

	"mayhap/core/front"
	"mayhap/core/front/aut"
)

// AUTHidden is the one label that is hidden in .aut files: "i" as in CADP, or "tau" as in mCRL2.
// The zero value writes tau, and reads i as hidden too unless the file also has tau.
type AUTHidden = aut.Hidden

// WithAUTHidden gives a context under which every .aut file is opened, imported and written with this hidden label.
func WithAUTHidden(ctx context.Context, hidden AUTHidden) context.Context {
	return aut.WithHidden(ctx, hidden)
}

// largeAUT is the size from which the text of an .aut file, which takes several times the memory of its model,
// is not kept.
const largeAUT = 1 << 20

// textOnDisk is a document whose text is loaded only if it is asked for.
type textOnDisk struct {
	front.Document
	load func() *File
}

// openLargeAUT gives nil, and no error, for a file that is to be read as a text.
func openLargeAUT(ctx context.Context, path string) (*Document, error) {
	if !slices.Contains(AUT.Extensions(), extensionOf(path)) {
		return nil, nil
	}
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() < largeAUT || info.Size() > MaxFileSize {
		return nil, nil
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer f.Close() //nolint:errcheck // only read
	file := NewFile(path, "")
	read, err := aut.ReadStored(ctx, file, f, info.Size())
	if errors.Is(err, aut.ErrUnusual) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	load := sync.OnceValue(func() *File {
		if whole, err := ReadFile(context.Background(), path); err == nil {
			return whole
		}
		return file
	})
	return &Document{file: file, language: AUT, front: textOnDisk{read, load}, options: &Options{}}, nil
}
