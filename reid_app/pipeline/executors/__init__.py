"""Where camera jobs run: in local processes, or on a Ray cluster."""
