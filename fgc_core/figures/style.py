"""The colours of every picture."""

# Each colour on a light page and on a dark one; blue and orange are Okabe and Ito's
COLOURS = {
    "safe": ("#0072b2", "#56b4e9"),
    "unsafe": ("#c85200", "#f0a040"),
    "side": ("#7b5bc7", "#a58cf0"),
    "mark": ("#ffd92e", "#8a7a10"),
    "text": ("#1b1f27", "#f4f5f7"),
    "paper": ("#ffffff", "#0e1117"),
}
