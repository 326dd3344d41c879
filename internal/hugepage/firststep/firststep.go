// Package firststep asks for huge pages for the start of the Go heap, when it is initialised. A command on a small
// model lives within that part, and would spend most of its time on page faults. So would the other packages' init
// functions, and this one comes before them because it imports only syscall. The heap is the whole program's,
// so only main imports it.
package firststep
