package dev.weft.redis;

import dev.weft.RpcException;
import io.lettuce.core.pubsub.RedisPubSubAdapter;
import io.lettuce.core.pubsub.StatefulRedisPubSubConnection;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.locks.ReentrantLock;

/** The connection for subscriptions. When it is lost, all subscriptions end, and their receivers are told. */
final class Channels implements AutoCloseable {
    private static final Duration PING = Duration.ofSeconds(10);

    private final ReentrantLock lock = new ReentrantLock();
    private final Map<String, List<Receiver>> receivers = new ConcurrentHashMap<>();
    private final Line<StatefulRedisPubSubConnection<String, String>> line;
    private final Thread pinger;

    /** Its methods run on Netty's event loop, and must not block. */
    interface Receiver {
        void onMessage(String message);

        void onLoss();
    }

    Channels(Deployment deployment, Duration timeout) {
        this.line = new Line<>("subscriptions", timeout, () -> listening(deployment.connectPubSub()), this::lost);
        this.pinger = Thread.ofVirtual().name("weft-redis-ping").start(this::ping);
    }

    /** Returns once Redis has confirmed the subscription. */
    void subscribe(String channel, Receiver receiver) {
        Line.Open<StatefulRedisPubSubConnection<String, String>> open;
        Future<Void> confirmed;
        lock.lock();
        try {
            open = line.current();
            confirmed = open.connection().async().subscribe(channel);
            List<Receiver> all = receivers.computeIfAbsent(channel, unused -> new CopyOnWriteArrayList<>());
            if (!all.contains(receiver)) {
                all.add(receiver);
            }
        } finally {
            lock.unlock();
        }
        line.call(open, () -> confirmed);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // If it fails, the subscription has ended with its connection.
    void unsubscribe(String channel, Receiver receiver) {
        lock.lock();
        try {
            List<Receiver> all = receivers.get(channel);
            if (all != null && all.remove(receiver) && all.isEmpty()) {
                receivers.remove(channel);
                line.current().connection().async().unsubscribe(channel);
            }
        } catch (RpcException e) {
            Line.LOG.log(Level.DEBUG, "No need to unsubscribe from " + channel, e);
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void close() {
        pinger.interrupt();
        line.close();
    }

    private StatefulRedisPubSubConnection<String, String> listening(
            StatefulRedisPubSubConnection<String, String> connection) {
        connection.addListener(new RedisPubSubAdapter<String, String>() {
            @Override
            public void message(String channel, String message) {
                receivers.getOrDefault(channel, List.of()).forEach(receiver -> receiver.onMessage(message));
            }
        });
        return connection;
    }

    private void lost() {
        List<Receiver> all = new ArrayList<>();
        lock.lock();
        try {
            receivers.values().forEach(all::addAll);
            receivers.clear();
        } finally {
            lock.unlock();
        }
        all.forEach(Receiver::onLoss);
    }

    /** A connection that only listens would never notice that its peer has vanished. */
    private void ping() {
        while (true) {
            try {
                Thread.sleep(PING);
                if (!receivers.isEmpty()) {
                    var open = line.current();
                    line.call(open, () -> open.connection().async().ping());
                }
            } catch (InterruptedException e) {
                return;
            } catch (RuntimeException e) {
                Line.LOG.log(Level.DEBUG, "Redis did not answer a ping", e);
            }
        }
    }
}
