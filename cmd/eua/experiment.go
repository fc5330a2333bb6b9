package main

type experimentCommand struct{}
