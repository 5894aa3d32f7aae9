package org.dcdd.model.typed;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dcdd.model.LocalStorage;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Network;
import org.dcdd.model.source.Position;

/**
 * A checked model of either language. It holds processes and not templates, because a type such as {@code int[0, N]}
 * depends on the value of a template's parameter.
 *
 * @param globals the global declarations and the templates, in the order of the file
 * @param usedNames the positions of the declarations, at any depth, that a declaration, a process or the system line
 *     refers to. Expressions do not show this, since constants are folded.
 * @param defaultPriority the channel priority of an edge that has no channel
 */
public record TypedModel(
        Network.Language language,
        List<Symbol> globals,
        List<TypedProcess> processes,
        List<Network.SyncRule> rules,
        int defaultPriority,
        Storage storage,
        Set<Position> usedNames) {
    /** The numbered integers, clocks and channels that an {@link Lvalue} refers to, as {@link Network} describes. */
    public record Storage(
            List<Network.Cell> cells,
            List<String> clocks,
            List<Integer> initialClocks,
            List<Network.Channel> channels,
            LocalStorage scratch,
            Map<String, Position> scalarSets) {}
}
