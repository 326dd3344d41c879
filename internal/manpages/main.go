// Manpages writes a manual page for each command into the folder that it is given.
package main

import (
	"errors"
	"log"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"mayhap/app/cli"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: manpages FOLDER")
	}
	if err := errors.Join(os.MkdirAll(os.Args[1], 0o755), writePages(os.Args[1], cli.Command())); err != nil {
		log.Fatal(err)
	}
}

// writePages writes the pages of a command and of those below it.
func writePages(folder string, cmd *cobra.Command) error {
	err := os.WriteFile(filepath.Join(folder, pageName(cmd)+".1"), []byte(pageOf(cmd)), 0o644) //nolint:gosec // public
	for _, sub := range subcommands(cmd) {
		err = errors.Join(err, writePages(folder, sub))
	}
	return err
}
