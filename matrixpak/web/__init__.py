"""The web page that `matrixpak serve` offers."""
