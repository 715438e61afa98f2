"""The general functions that rules may call. Which fields they are given is for each rule to say."""
