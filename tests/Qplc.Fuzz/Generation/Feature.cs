namespace Qplc.Fuzz.Generation;

/// <summary>What a generated program contains.</summary>
internal enum Feature
{
    While,
    IndexedWhile,
    EndlessLoop,
    MeasuredRepeat,
    StructuralRecursion,
    TailRecursion,
    MutualRecursion,
    MeasuredRecursion,
    IndexedProcedure,
    Polymorphism,
    NatUp,
    NatDown,
    PushInLoop,
    PopInLoop,
    Tree,
    NestedInductiveType,
    SumWithQubits,
    Copy,
    Abort,
    Divergence,
    EntangledDiscard,
    PermutedWires,
    RunTimeAngle,
    Control,
    Inverse,
    DeclaredGate,
    InputWire,
}
