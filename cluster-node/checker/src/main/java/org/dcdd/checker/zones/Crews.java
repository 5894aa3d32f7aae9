package org.dcdd.checker.zones;

import org.dcdd.checker.Brief;
import org.dcdd.checker.limit.Allowance;
import org.dcdd.checker.search.Crew;
import org.dcdd.checker.search.LocalCrew;
import org.dcdd.checker.search.Recipe;
import org.dcdd.diagram.store.StoreFactory;

/** Finds the crew for each exploration, one at a time. */
@FunctionalInterface
public interface Crews {
    /** Shards in this process can use the recipe as it is. Members make the same one from the brief. */
    Crew hire(Brief brief, Recipe recipe);

    static Crews embedded(StoreFactory stores, int threads, Allowance allowance) {
        return (brief, recipe) -> {
            int dimension = recipe.abstraction().dimension();
            return new LocalCrew(
                    recipe, stores.open(dimension), allowance.threadsThatFit(dimension, threads), allowance);
        };
    }
}
