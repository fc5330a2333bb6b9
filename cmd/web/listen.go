package main

import (
	"errors"
	"fmt"
	"net"
	"strconv"
	"syscall"

	"github.com/eualab/eualab/cmd/internal/startup"
)

// windowsAddressInUse is WSAEADDRINUSE, which syscall.EADDRINUSE does not match.
const windowsAddressInUse = syscall.Errno(10048)

func listen(addr string) (net.Listener, error) {
	host, port, err := net.SplitHostPort(addr)
	if err != nil {
		return nil, startup.Usage(fmt.Errorf("--addr is %q; it must be HOST:PORT or :PORT, such as 127.0.0.1:8080", addr))
	}
	listener, err := net.Listen("tcp", addr)
	if errors.Is(err, syscall.EADDRINUSE) || errors.Is(err, windowsAddressInUse) {
		number, _ := strconv.Atoi(port)
		other := net.JoinHostPort(host, strconv.Itoa(number%65535+1))
		return nil, fmt.Errorf("port %s is busy, perhaps with another EUA Lab. Stop that program, or choose another port: --addr %s", port, other)
	}
	return listener, err
}

// addresses gives the URL for this machine, and the one for others if they can connect.
func addresses(listener net.Listener) (here, network string) {
	at := listener.Addr().(*net.TCPAddr)
	url := func(ip net.IP) string { return "http://" + net.JoinHostPort(ip.String(), strconv.Itoa(at.Port)) }
	switch {
	case at.IP.IsLoopback():
		return url(at.IP), ""
	case !at.IP.IsUnspecified():
		return url(at.IP), url(at.IP)
	}
	if ip := networkAddress(); ip != nil {
		network = url(ip)
	}
	return url(net.IPv4(127, 0, 0, 1)), network
}

// networkAddress is the first IPv4 address of a running interface that is no loopback or tunnel.
func networkAddress() net.IP {
	interfaces, _ := net.Interfaces()
	for _, device := range interfaces {
		if device.Flags&net.FlagRunning == 0 || device.Flags&(net.FlagLoopback|net.FlagPointToPoint) != 0 {
			continue
		}
		assigned, _ := device.Addrs()
		for _, address := range assigned {
			if subnet, ok := address.(*net.IPNet); ok && subnet.IP.To4() != nil && subnet.IP.IsGlobalUnicast() {
				return subnet.IP
			}
		}
	}
	return nil
}
