package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

// rank is the place of this process among those that a launcher started with the same command.
// They never talk to each other: each works out its own share. The zero value is a process on its own.
type rank struct{ number, count int }

// launcher is the variables in which a launcher tells a process its rank, and how many there are.
type launcher struct{ number, count string }

// launchers has mpirun before srun, since Slurm's variables are also set round an mpirun inside a job.
func launchers() []launcher {
	return []launcher{
		{"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
		{"PMI_RANK", "PMI_SIZE"},
		{"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"},
	}
}

func addRanksFlag(cmd *cobra.Command, what string) *bool {
	return cmd.Flags().Bool("ranks", false, "under mpirun or srun, take this process's share of "+what)
}

// findRank reads the rank from the environment if it is wanted.
func (s *session) findRank(wanted bool) error {
	if !wanted {
		return nil
	}
	for _, l := range launchers() {
		if os.Getenv(l.number) == "" || os.Getenv(l.count) == "" {
			continue
		}
		number, badNumber := strconv.Atoi(os.Getenv(l.number))
		count, badCount := strconv.Atoi(os.Getenv(l.count))
		if badNumber != nil || badCount != nil || number < 0 || number >= count {
			return usageError("%s=%s and %s=%s name no rank", l.number, os.Getenv(l.number), l.count, os.Getenv(l.count))
		}
		s.rank = rank{number, count}
		return nil
	}
	return usageError("--ranks is for a process that mpirun or srun has started, and this one has no rank")
}

// shareOf deals items round the ranks as cards are dealt, since neighbours tend to be alike in size.
func shareOf[T any](r rank, items []T) []T {
	if r.count == 0 {
		return items
	}
	var share []T
	for i := r.number; i < len(items); i += r.count {
		share = append(share, items[i])
	}
	return share
}

// ownFile puts the rank in the name of an output file, so that no process overwrites another's: marks.1.xml.
func (r rank) ownFile(path string) string {
	if info, err := os.Stat(path); r.count == 0 || path == "" || path == "-" || err == nil && !info.Mode().IsRegular() {
		return path
	}
	extension := filepath.Ext(path)
	return fmt.Sprintf("%s.%d%s", strings.TrimSuffix(path, extension), r.number, extension)
}

// keepGoing is the setting without which Open MPI ends every rank as soon as one exits with a status other than 0.
const keepGoing = "orte_abort_on_non_zero_status"

// warnOfAbort is for work in which the other ranks matter even after one has found a fault.
func (s *session) warnOfAbort() {
	isSet := slices.Contains([]string{"0", "false"}, os.Getenv("OMPI_MCA_"+keepGoing))
	if s.rank.number == 0 && s.rank.count > 1 && os.Getenv(launchers()[0].number) != "" && !isSet {
		fmt.Fprintf(s.Err, "warning: mpirun ends every rank once one has a verdict other than true; "+
			"give it --mca %s 0 to have all the results\n", keepGoing)
	}
}
