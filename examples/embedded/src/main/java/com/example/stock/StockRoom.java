package com.example.stock;

import java.lang.System.Logger.Level;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

final class StockRoom implements Stock {
    private final Map<String, Integer> counts = new ConcurrentHashMap<>();

    @Override
    public Level add(Amount amount) {
        return new Level(amount.article(), counts.merge(amount.article(), amount.count(), Math::addExact));
    }

    @Override
    public Level take(Amount amount) {
        int left = counts.compute(amount.article(), (article, known) -> {
            int count = known == null ? 0 : known;
            if (count < amount.count()) {
                throw new OutOfStock(new Level(article, count));
            }
            return count - amount.count();
        });
        return new Level(amount.article(), left);
    }
}
