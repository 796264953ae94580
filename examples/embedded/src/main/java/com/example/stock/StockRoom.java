package com.example.stock;

import java.util.HashMap;
import java.util.Map;

final class StockRoom implements Stock {
    private final Map<String, Integer> counts = new HashMap<>();

    @Override
    public Level add(Amount amount) {
        return change(amount.article(), amount.count());
    }

    @Override
    public Level take(Amount amount) {
        return change(amount.article(), -amount.count());
    }

    private synchronized Level change(String article, int by) {
        int before = counts.getOrDefault(article, 0);
        int after = Math.addExact(before, by);
        if (after < 0) {
            throw new OutOfStock(new Level(article, before));
        }
        counts.put(article, after);
        return new Level(article, after);
    }
}
