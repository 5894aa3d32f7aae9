package org.dcdd.diagram.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.dcdd.diagram.layer.NodeRef;
import org.junit.jupiter.api.Test;

class RootHandlesTest {
    @Test
    void keysKeepTheirRootsAsHandlesGrowWider() {
        RootHandles handles = new RootHandles();
        Random random = new Random(1);
        Map<Integer, Long> expected = new HashMap<>();
        for (long root = 10; root < 80_000; root++) {
            int key = random.nextInt(3000);
            handles.set(key, handles.withRoots(root, root + 1));
            expected.put(key, root);
            int other = random.nextInt(3100);
            assertThat(handles.strictRoot(handles.of(other))).isEqualTo(expected.getOrDefault(other, NodeRef.FALSE));
        }
    }
}
