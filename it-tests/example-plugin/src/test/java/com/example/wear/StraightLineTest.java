package com.example.wear;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Limit;
import io.wearline.api.Observation;
import io.wearline.api.RulModel;
import io.wearline.api.Setup;
import io.wearline.testkit.Contract;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class StraightLineTest {
    @TestFactory
    Stream<DynamicTest> keepsTheContract() {
        return Stream.concat(
                Contract.of(new StraightLine()).tests(),
                Contract.of(new StraightLine()).untrained().tests());
    }

    @Test
    void findsWhereALineMeetsItsLimit() {
        Setup setup = Setup.of(Columns.of(List.of("wear"), List.of(Limit.parse("wear>10"))));
        RulModel.Run run = new StraightLine().load(setup, Data.EMPTY).get();
        for (int age = 0; age <= 30; age++) {
            run.update(Observation.of(age, 0.1 * age));
        }
        assertEquals(70, run.remainingLife().orElseThrow().quantile(0.5), 1e-9);
    }
}
