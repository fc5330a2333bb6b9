package store

import (
	"syscall"
	"testing"
)

// A limit on file size makes the kernel refuse writes part-way, as a full disk does, and needs no privileges.
func TestFullDiskKeepsWhatItHasAndRecovers(t *testing.T) {
	db := mustOpen(t, t.TempDir(), 1<<30)
	var roomy syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_FSIZE, &roomy); err != nil {
		t.Fatal(err)
	}
	func() {
		if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: roomy.Max}); err != nil {
			t.Fatal(err)
		}
		defer func() { _ = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &roomy) }()
		fill(t, db)
	}()
	before := count(t, db)
	if err := write(t, db, addLink); err != nil || count(t, db) != before+1 {
		t.Errorf("with room again: %v", err)
	}
}
