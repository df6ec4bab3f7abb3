# The published tables' columns are described in laycan.schema.results.
models:
  - name: solved_prices
    description: "The prices of every stage, together."
    columns:
      - {name: "date", description: "The day that the row is for"}
      - {name: "series_id", description: "Series, such as pack.name.variant"}
      - {name: "tenor", description: "spot, or a position such as M1, Q1, Y1 or H3"}
      - {name: "low", description: "Low of its range"}
      - {name: "high", description: "High of its range"}
      - {name: "own_value", description: "The price before any floor: what is carried"}
      - {name: "own_low", description: "The low before any floor"}
      - {name: "own_high", description: "The high before any floor"}
      - {name: "method", description: "What set the price"}
      - {name: "age", description: "Publications since evidence last set the price"}
      - {name: "floored_by", description: "The series whose price this one was moved to"}
  - name: outcomes
    description: "Each submission's final reason, once it is known what set each price."
    columns:
      - {name: "date", description: "The day that the row is for"}
      - {name: "rule_id", description: "The series' rule in force on that day, in reference.rules"}
      - {name: "tenor", description: "spot, or a position such as M1, Q1, Y1 or H3"}
      - {name: "submission_key", description: "The submission's row in stg_submissions. It holds for one build only"}
      - {name: "source_key", description: "The source's name, in the form in which firms are compared"}
      - {name: "done_at", description: "When it was done or shown"}
      - {name: "weight", description: "Volume as a whole number, so that averages are exact. It has no unit of its own"}
      - {name: "is_large", description: "Whether its volume is above the stated size"}
      - {name: "is_repeated", description: "Whether its source reported the same terms twice"}
      - {name: "ruling", description: "An assessor's ruling on the submission, if there is one"}
      - {name: "fx", description: "The exchange rates used, with fixing and date"}
      - {name: "is_near_miss", description: "Whether it is a trade that failed only narrowly, and so may stand in on a day with no evidence"}
      - {name: "not_understood", description: "Which part of the submission Laycan could not make sense of"}
      - {name: "missing", description: "What is lacking, if there is no price"}
      - {name: "reason", description: "used, or why not. Before the last step, null for a submission that is still in the running"}
      - {name: "note", description: "Words for the audit trail or the rationale"}
  - name: evidence
    description: "Counts, volumes and ranges of the submissions behind each price."
    columns:
      - {name: "series_id", description: "Series, such as pack.name.variant"}
      - {name: "date", description: "The day that the row is for"}
      - {name: "tenor", description: "spot, or a position such as M1, Q1, Y1 or H3"}
      - {name: "fx", description: "The exchange rates used, with fixing and date"}
      - {name: "flags", description: "Warnings"}
  - name: operands_read
    description: "The numbers that each formula read."
    columns:
      - {name: "date", description: "The day that the row is for"}
      - {name: "series_id", description: "Series, such as pack.name.variant"}
      - {name: "tenor", description: "spot, or a position such as M1, Q1, Y1 or H3"}
      - {name: "has_lapsed", description: "Whether a settlement that it needs was there lately and has stopped"}
      - {name: "operands", description: "What the formula, a basis or a supplied quote read"}
  - name: parameter_findings
    description: "The prices that used a stale parameter, and those stopped by one that has run out."
    columns:
      - {name: "date", description: "The day that the row is for"}
      - {name: "series_id", description: "Series, such as pack.name.variant"}
      - {name: "tenor", description: "spot, or a position such as M1, Q1, Y1 or H3"}
  - name: contradictions
    description: "Supplied or overridden prices that another given price contradicts."
    columns:
      - {name: "date", description: "The day that the row is for"}
      - {name: "series_id", description: "Series, such as pack.name.variant"}
      - {name: "tenor", description: "spot, or a position such as M1, Q1, Y1 or H3"}
  - name: revived_deals
    description: "Prices with a submission that an amendment, or a change of its source, has taken from under a ruling."
    columns:
      - {name: "date", description: "The day that the row is for"}
      - {name: "series_id", description: "Series, such as pack.name.variant"}
      - {name: "tenor", description: "spot, or a position such as M1, Q1, Y1 or H3"}
      - {name: "submission_key", description: "The submission's row in stg_submissions. It holds for one build only"}
  - name: doubts
    description: "Assessed prices that are suspect or rest on near misses, with the last value and the deal behind each."
    columns:
      - {name: "date", description: "The day that the row is for"}
      - {name: "series_id", description: "Series, such as pack.name.variant"}
      - {name: "tenor", description: "spot, or a position such as M1, Q1, Y1 or H3"}
      - {name: "submission_key", description: "The submission's row in stg_submissions. It holds for one build only"}
  - name: workings
    description: "How each price was reached, or why there is none. Later runs read it as history."
    columns:
      - {name: "date", description: "Publication day"}
      - {name: "series_id", description: "Series, such as pack.name.variant"}
      - {name: "tenor", description: "spot, or a position such as M1, Q1, Y1 or H3"}
      - {name: "period_start", description: "First delivery day that the tenor stood for"}
      - {name: "period_end", description: "Last delivery day that the tenor stood for"}
      - {name: "period_key", description: "spot, or the delivery period by which values are carried"}
      - {name: "outcome", description: "Whether it has a price"}
      - {name: "value", description: "The price"}
      - {name: "low", description: "Low of its range"}
      - {name: "high", description: "High of its range"}
      - {name: "own_value", description: "The price before any floor: what is carried"}
      - {name: "own_low", description: "The low before any floor"}
      - {name: "own_high", description: "The high before any floor"}
      - {name: "method", description: "What set the price"}
      - {name: "age", description: "Publications since evidence last set the price"}
      - {name: "market_level", description: "Median of the inputs accepted: the yardstick for later outliers"}
      - {name: "basis", description: "The outright price that a premium stands on"}
      - {name: "traded_volume", description: "Volume of the trades that set it, if the series has a volume-weighted average"}
      - {name: "observed", description: "In a curve, the day's own quote or assessment for the period, even if it gave way"}
      - {name: "shape", description: "In a curve, how far this month of the year has stood from its quarter, beyond the proxy"}
      - {name: "shaped_on", description: "The day on which that shape was last measured"}
      - {name: "shape_proxy", description: "The proxy against which it was measured"}
      - {name: "guide", description: "In a smooth curve, the month before rounding: what the next day starts from"}
      - {name: "fill_kind", description: "How a smooth curve's month was filled"}
      - {name: "reach", description: "How far that fill is from a quote; its expected error is in proportion"}
      - {name: "shape_tests", description: "On M1: how the day's quotes bend with the proxy and the historical shape"}
      - {name: "bends", description: "On M1: the second differences of quoted months, which make the historical shape"}
      - {name: "misses", description: "On M1: how far the latest quotes for modelled periods were from the day before's fill"}
      - {name: "publish", description: "False for a series that is only a step in other formulas"}
      - {name: "currency", description: "Currency; USc, EURc and GBp are cents and pence. Null for a ratio"}
      - {name: "unit", description: "The quantity that the price is for, such as t or m3"}
      - {name: "tick", description: "The step that the price was rounded to"}
      - {name: "methodology_version", description: "The pack's version and a hash of the rule"}
      - {name: "formula", description: "The formula, if it set the price or was tried"}
      - {name: "operands", description: "What the formula, a basis or a supplied quote read"}
      - {name: "last_date", description: "The day of the previous price, for a value carried or moved"}
      - {name: "last_value", description: "That day's price, before any floor"}
      - {name: "floored_by", description: "The series whose price this one was moved to"}
      - {name: "override_id", description: "The override that set the price"}
      - {name: "flags", description: "Warnings"}
      - {name: "missing", description: "What is lacking, if there is no price"}
      - {name: "expected_error", description: "For a curve's modelled month, the mean miss of such fills against later quotes. Null until tested"}
  - name: prices
    description: "The prices to publish."
    columns:
      - {name: "date", description: "Publication day"}
      - {name: "series_id", description: "Series, such as pack.name.variant"}
      - {name: "tenor", description: "spot, or a position such as M1, Q1, Y1 or H3"}
      - {name: "period_start", description: "First delivery day that the tenor stood for"}
      - {name: "period_end", description: "Last delivery day that the tenor stood for"}
      - {name: "value", description: "The price; the midpoint where there is a range"}
      - {name: "low", description: "Low of the range, if the series has one"}
      - {name: "high", description: "High of the range, if the series has one"}
      - {name: "currency", description: "Currency; USc, EURc and GBp are cents and pence. Null for a ratio"}
      - {name: "unit", description: "The quantity that the price is for, such as t or m3"}
      - {name: "method", description: "What set the price"}
      - {name: "methodology_version", description: "The pack's version and a hash of the rule"}
  - name: rationale
    description: "The evidence behind each price, in figures and in a sentence."
    columns:
      - {name: "date", description: "Publication day"}
      - {name: "series_id", description: "Series, such as pack.name.variant"}
      - {name: "tenor", description: "spot, or a position such as M1, Q1, Y1 or H3"}
      - {name: "method", description: "What set the price"}
      - {name: "trades", description: "Trades used"}
      - {name: "bids", description: "Bids used"}
      - {name: "offers", description: "Offers used"}
      - {name: "indications", description: "Indications used"}
      - {name: "volume", description: "Total volume of the trades used"}
      - {name: "volume_unit", description: "Unit of the volumes"}
      - {name: "volume_low", description: "Smallest trade used"}
      - {name: "volume_high", description: "Largest trade used"}
      - {name: "volume_mean", description: "Mean size of the trades used"}
      - {name: "price_low", description: "Lowest price among the inputs used"}
      - {name: "price_high", description: "Highest price among the inputs used"}
      - {name: "price_mean", description: "Plain mean of the prices of the inputs used"}
      - {name: "share_trades", description: "Trades as a share of the inputs used, by count"}
      - {name: "share_bids_offers", description: "Bids and offers as a share of the inputs used"}
      - {name: "share_indications", description: "Indications as a share of the inputs used"}
      - {name: "sources", description: "Sources of the inputs used"}
      - {name: "top_source_share", description: "The largest source's share: by volume for trades"}
      - {name: "excluded", description: "Submissions not used"}
      - {name: "exclusions", description: "Submissions not used, by reason"}
      - {name: "age", description: "Publications since evidence last set the price"}
      - {name: "fx", description: "The exchange rates used, with fixing and date"}
      - {name: "flags", description: "Warnings, such as single_source or large_move"}
      - {name: "sentence", description: "How the price was set, in plain words"}
      - {name: "expected_error", description: "For a curve's modelled month, the mean miss of such fills against later quotes. Null until tested"}
  - name: deals
    description: "The submissions used, without names."
    columns:
      - {name: "date", description: "Publication day"}
      - {name: "series_id", description: "Series, such as pack.name.variant"}
      - {name: "tenor", description: "spot, or a position such as M1, Q1, Y1 or H3"}
      - {name: "deal", description: "Its number within the price, by time"}
      - {name: "kind", description: "trade, bid, offer or indication"}
      - {name: "time", description: "When it was done or shown"}
      - {name: "price", description: "Its price in the series' currency, unit and basis, as it counted"}
      - {name: "volume", description: "Its volume, in volume_unit"}
      - {name: "volume_unit", description: "The series' unit of volume"}
      - {name: "load_start", description: "First loading day"}
      - {name: "load_end", description: "Last loading day"}
      - {name: "venue", description: "platform or otc"}
  - name: dispositions
    description: "What each series made of each submission. Private."
    columns:
      - {name: "date", description: "Publication day"}
      - {name: "series_id", description: "The series that screened it; null if none reads its market"}
      - {name: "submission_id", description: "Its id, with a suffix where two share one"}
      - {name: "tenor", description: "The tenor that it was for"}
      - {name: "market", description: "The market that it names"}
      - {name: "reason", description: "used, or why not"}
      - {name: "note", description: "The limit that it missed, or how its price was adjusted"}
      - {name: "kind", description: "trade, bid, offer or indication"}
      - {name: "time", description: "When it was done or shown"}
      - {name: "price", description: "Its price in the series' currency, unit and basis, as it counted"}
      - {name: "volume", description: "Its volume, in volume_unit"}
      - {name: "volume_unit", description: "The series' unit of volume"}
      - {name: "load_start", description: "First loading day"}
      - {name: "load_end", description: "Last loading day"}
      - {name: "venue", description: "platform or otc"}
      - {name: "submitted_price", description: "Its price as submitted"}
      - {name: "location", description: "Its location as submitted"}
      - {name: "source", description: "Who reported it"}
      - {name: "buyer", description: "Buying firm"}
      - {name: "seller", description: "Selling firm"}
      - {name: "source_file", description: "The file that held it"}
      - {name: "source_row", description: "Its row in that file"}
      - {name: "submitter", description: "The person or account that sent it"}
  - name: contributors
    description: "Who contributed what to each series. Private."
    columns:
      - {name: "date", description: "Publication day"}
      - {name: "series_id", description: "Series, such as pack.name.variant"}
      - {name: "source", description: "The contributor"}
      - {name: "trades", description: "Trades that it reported"}
      - {name: "bids", description: "Bids that it reported"}
      - {name: "offers", description: "Offers that it reported"}
      - {name: "indications", description: "Indications that it gave"}
      - {name: "confirmations", description: "Of its trades, those that another source had reported first"}
      - {name: "used", description: "How many of them all were used"}
