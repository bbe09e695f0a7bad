using Qplc.Compiler.Circuits;
using Qplc.Compiler.Legalisation;
using Qplc.Compiler.Legalisation.Logic;
using Qplc.Compiler.Targets;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Legalisation.Logic;

/// <summary>
/// The lowerings that keep logic off the qubits. Each circuit starts with fair tosses into a, b and
/// c, which are printed as b1, b2 and b3.
/// </summary>
public class SpareAvoidanceTests
{
    private const string Parity = "if a { t = !b } else { t = b }";
    private const string Majority = "a&b|a&c|b&c";

    public static TheoryData<string, string> GatesAndConditions
    {
        get
        {
            TheoryData<string, string> data = [];
            foreach (var gate in (string[])["x", "y", "z", "h", "s", "tdg", "sx"])
            {
                foreach (var condition in (string[])["a&b", "a&!b&c", "a|b", "t", "!t&c"])
                    data.Add(gate, condition);
            }

            return data;
        }
    }

    [Fact]
    public void APauliUnderAParityIsOneBranchForEachBit()
    {
        var text = $"{Parity}; new 1; if t {{ x 0; x 1 }}";
        const string Expected = "if b1 { x 0; x 1 }; if b2 { x 0; x 1 }";
        Assert.EndsWith(Expected, Print(Lower(Target.Ibm, text)));
        Assert.EndsWith(Expected, Print(Lower(Target.Qiskit, text)));
    }

    [Fact]
    public void ATableLookupComparesOneRegister()
    {
        var lowered = Lower(Target.Ibm, "new 1; if a { if b { cx 0 1 } else { h 0 } } else { if b { h 1 } }");
        Assert.EndsWith(
            "if [b1, b2] == 3 { cx 0 1 }; if [b1, b2] == 1 { h 0 }; if [b1, b2] == 2 { h 1 }",
            Print(lowered)
        );
        Assert.Empty(lowered.Circuit.Forced);
    }

    [Fact]
    public void AConditionThatAlwaysHoldsNeedsNoBranch() =>
        Assert.EndsWith("b3; h 0", Print(Lower(Target.Ibm, "if a&b|a&!b|!a&b|!a&!b { h 0 }")));

    [Fact]
    public void ARegisterGrowsForALaterCondition() =>
        Assert.EndsWith(
            "if [b1, b2, b3] == 3 { h 0 }; if [b1, b2, b3] == 7 { h 0 }; if [b1, b2, b3] == 6 { s 0 }",
            Print(Lower(Target.Ibm, "if a&b { h 0 }; if !a&b&c { s 0 }"))
        );

    /// <summary>The bits are results, so they cannot join another register.</summary>
    [Theory]
    [MemberData(nameof(GatesAndConditions))]
    public void AOneQubitGateNeedsNoSpare(string gate, string condition)
    {
        // The qubit is off every axis, and is then measured off every axis, so any error shows.
        const string Tilt = "h 1; t 1; sx 1; t 1";
        var text = $"{Parity}; new 1; {Tilt}; if {condition} {{ {gate} 1 }}; {Tilt}; h 1; measure 1 m";
        foreach (var target in (Target[])[Target.Qiskit, Target.Ibm, Target.IbmExpr])
            Assert.Empty(Lower(target, text, result: "a b c m").Circuit.Forced);
    }

    [Fact]
    public void ATwoQubitGateUnderResultsIsForcedOnlyOnIbm()
    {
        const string Text = "new 1; if a&b { cx 0 1 }; measure 1 m";
        var forced = Assert.Single(Lower(Target.Ibm, Text, result: "a b m").Circuit.Forced);
        Assert.Equal((ForcedCause.Logic, 1, 1), (forced.Cause, forced.Measurements, forced.Resets));
        Assert.Empty(Lower(Target.IbmExpr, Text, result: "a b m").Circuit.Forced);
        Assert.Empty(Lower(Target.Qiskit, Text, result: "a b m").Circuit.Forced);
    }

    [Fact]
    public void ABitThatIsForcedServesItsWholeArm() =>
        Assert.EndsWith(
            "if b4 { h 0; cx 0 1 }",
            Print(Lower(Target.Ibm, "new 1; if a&b { h 0; cx 0 1 }", result: "a b", width: 3))
        );

    [Fact]
    public void WhatOnlyFeedsTheResultLeavesTheCircuit()
    {
        foreach (var target in (Target[])[Target.Qiskit, Target.Ibm, Target.IbmExpr])
        {
            var lowered = Lower(target, Parity, result: $"{Majority} !t true a a");
            Assert.Equal(PassCheck.Toss("b1 b2 b3"), Print(lowered));
            Assert.Equal(3, lowered.Circuit.Layout.ResultWidth);
        }
    }

    [Fact]
    public void ALoopOnMeasuredNumbersLeavesTheCircuit()
    {
        const string Count = "#n = 0; if a { #n = #n+1 }; if b { #n = #n+2 }";
        var text = $"{Count}; t = false; if a|c {{ while #n<3 {{ #n = #n+1; t = !t }} }}";
        Assert.Equal(PassCheck.Toss("b1 b2 b3"), Print(Lower(Target.Qiskit, text, result: "t")));
    }

    [Theory]
    [InlineData("t = true", 0)]
    // The result needs the first outcome, which the loop would overwrite.
    [InlineData("t = c", 1)]
    public void ALoopReusesTheBitThatItStartsWith(string before, int copies)
    {
        var text = $"{before}; while c {{ new 0; measure 0 c }}";
        Assert.Equal(copies, Lower(Target.Qiskit, text, result: "c t").Circuit.Forced.Length);
    }

    [Fact]
    public void AnExpressionStoresWhatItUsesTwice() =>
        Assert.EndsWith(
            "measure 0 b2; b3 = b1 != b2; new 0; h 0; measure 0 b4; if b4 && b3 || b1 && !b3 { h 0 }",
            Print(Lower(Target.IbmExpr, $"{Parity}; if t&c|!t&a {{ h 0 }}")).Replace("(", "").Replace(")", "")
        );

    /// <summary>A misread 0 would otherwise leave the qubit in |1⟩.</summary>
    [Fact]
    public void AMeasuredZeroDoesNotSaveAReset()
    {
        foreach (var target in (Target[])[Target.Ibm, Target.IbmExpr])
            Assert.EndsWith("new 0; if !b3 { h 0 }", Print(Lower(target, "if !c { new 0; h 0 }")));
    }

    private static string Print(PlacedCircuit placed) => SketchPrinter.Print(placed.Body);

    private static PlacedCircuit Lower(Target target, string text, string result = "", int width = 2)
    {
        var lowered = PassCheck.Run(Pass, $"{PassCheck.Toss("a b c")}; {text}", width, result);
        Assert.Null(TargetRules.FindViolation(lowered, target));
        return lowered;

        PlacedCircuit Pass(PlacedCircuit placed, NameSupply names)
        {
            if (target.HasNesting)
                return BranchMerging.Run(NestedLowering.RunWithBitTests(placed, names));
            if (target.HasBitExpressions)
                return BranchMerging.Run(Predication.RunWithExpressions(placed, names));
            return BranchMerging.Run(Predication.RunWithBitTests(placed, names, target.ComparesRegisters));
        }
    }
}
