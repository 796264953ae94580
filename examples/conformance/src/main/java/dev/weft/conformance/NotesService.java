package dev.weft.conformance;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

final class NotesService implements NotesApi {
    private final Map<String, Board> boards = new HashMap<>();

    private static final class Board {
        final TreeMap<Integer, Note> notes = new TreeMap<>();
        int lastId;
    }

    @Override
    public synchronized Note create(NewNote draft) {
        Board board = board(draft.board());
        Note note = new Note(++board.lastId, draft.title(), draft.done(), draft.due());
        board.notes.put(note.id(), note);
        return note;
    }

    @Override
    public synchronized Page list(Paging paging) {
        Collection<Note> remaining =
                board(paging.board()).notes.tailMap(paging.after(), false).values();
        List<Note> items = remaining.stream().limit(paging.limit()).toList();
        return new Page(items, remaining.size() > items.size() ? items.getLast().id() : null);
    }

    @Override
    public synchronized Note get(NoteKey key) {
        Note note = board(key.board()).notes.get(key.id());
        if (note == null) {
            throw new NoSuchNote(new NoteId(key.id()));
        }
        return note;
    }

    @Override
    public synchronized Note update(Changes changes) {
        Note old = get(new NoteKey(changes.board(), changes.id()));
        Note note = new Note(
                old.id(), changes.title().orElse(old.title()), changes.done().orElse(old.done()), old.due());
        board(changes.board()).notes.put(note.id(), note);
        return note;
    }

    @Override
    public synchronized void remove(NoteKey key) {
        board(key.board()).notes.remove(get(key).id());
    }

    private Board board(String name) {
        return boards.computeIfAbsent(name, unused -> new Board());
    }
}
