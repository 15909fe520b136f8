//go:build unix

package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
)

// examples/shards.sbatch is run in one folder, as the input and the flags change. Two shards show that as well as its
// sixteen, which TestDocs runs with GNU parallel.
func TestShardRecipesFollowTheInputAndFlags(t *testing.T) {
	t.Parallel()
	for program, submit := range map[string]string{
		"sh":     `for i in 0 1; do SHARD=$i sh shards.sbatch "$@"; done`,
		"sbatch": `sbatch --quiet --wait shards.sbatch "$@"`,
	} {
		t.Run(program, func(t *testing.T) {
			t.Parallel()
			cluster := os.Getenv("NESTPOINT_TEST_SLURM")
			if program == "sbatch" && cluster == "" {
				t.Skip("NESTPOINT_TEST_SLURM is not set; .ci/run starts a cluster and sets it")
			}
			if _, err := exec.LookPath(program); err != nil {
				t.Skip(err)
			}
			dir := t.TempDir()
			inTwo := strings.NewReplacer("shards=16", "shards=2", "--array=0-15", "--array=0-1")
			os.WriteFile(filepath.Join(dir, "shards.sbatch"), []byte(inTwo.Replace(readDoc(t, "examples/shards.sbatch"))), 0o666)
			shell := func(script, flags string) ([]string, error) {
				cmd := exec.Command("sh", "-ec", "set -- in.edgelist "+flags+"; "+script)
				cmd.Dir, cmd.Env = dir, append(os.Environ(), "HOME="+dir, "SLURM_CONF="+cluster)
				out, err := cmd.CombinedOutput()
				return slices.Sorted(strings.Lines(string(out))), err
			}
			const join = `sh shards.sbatch --join "$@" >all.zst`
			for _, c := range []struct{ family, flags string }{
				{"grid 3", ""}, {"grid 2", ""}, {"grid 2", "--max-size 2"},
			} {
				want, _ := shell("nestpoint generate "+c.family+` -o "$1"; nestpoint enumerate "$@"`, c.flags)
				if _, err := shell(join, c.flags); err == nil {
					t.Errorf("%v: parts were joined before any was made", c)
				}
				if said, err := shell(submit+"; "+join, c.flags); err != nil {
					t.Fatalf("%v: %v\n%s", c, err, said)
				}
				got := slices.Sorted(strings.Lines(unpack(t, filepath.Join(dir, "all.zst"))))
				if len(want) < 10 || !slices.Equal(got, want) {
					t.Errorf("%v: %d lines, want %d", c, len(got), len(want))
				}
			}
		})
	}
}

func unpack(t *testing.T, path string) string {
	packed, _ := os.ReadFile(path)
	decoder, _ := zstd.NewReader(nil)
	defer decoder.Close()
	text, err := decoder.DecodeAll(packed, nil)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
