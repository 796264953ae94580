package dev.weft.http;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The signal by which a transport tells a request's call that nobody waits for it any more. Thread-safe. */
public final class Cancellation {
    private @Nullable List<Runnable> actions;
    private volatile boolean cancelled;

    /** Creates a signal that has not fired. */
    public Cancellation() {}

    /** Fires the signal and runs its actions on this thread. Later calls do nothing. */
    public void cancel() {
        List<Runnable> due;
        synchronized (this) {
            cancelled = true;
            due = actions;
            actions = null;
        }
        if (due != null) {
            due.forEach(Runnable::run);
        }
    }

    /** Returns whether the signal has fired. */
    public boolean isCancelled() {
        return cancelled;
    }

    /** Runs an action when the signal fires, or at once if it has. The action must neither block nor throw. */
    public void onCancel(Runnable action) {
        synchronized (this) {
            if (!cancelled) {
                if (actions == null) {
                    actions = new ArrayList<>(2);
                }
                actions.add(action);
                return;
            }
        }
        action.run();
    }

    /** Forgets an action that was given to {@link #onCancel}. */
    public synchronized void remove(Runnable action) {
        if (actions != null) {
            actions.remove(action);
        }
    }
}
