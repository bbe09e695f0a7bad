namespace Qplc.Fuzz.Generation;

/// <summary>What a generated program can contain. A test checks that each of these is common.</summary>
internal enum Feature
{
    While,
    IndexedWhile,

    /// <summary>A loop or a recursion that only a coin ends.</summary>
    EndlessLoop,
    MeasuredRepeat,
    StructuralRecursion,
    TailRecursion,
    MutualRecursion,

    /// <summary>A recursion whose depth measurements decide.</summary>
    MeasuredRecursion,
    IndexedProcedure,
    Polymorphism,

    /// <summary>A number is incremented.</summary>
    NatUp,

    /// <summary>A number is decremented.</summary>
    NatDown,
    PushInLoop,
    PopInLoop,
    Tree,
    NestedInductiveType,
    SumWithQubits,
    Copy,
    Abort,

    /// <summary>A loop that some runs never leave.</summary>
    Divergence,
    EntangledDiscard,
    PermutedWires,

    /// <summary>Coins move qubits between two lists.</summary>
    Shuffle,
    RunTimeAngle,
    Control,
    Inverse,
    DeclaredGate,
    InputWire,

    // From here on, only the sugared dialect has them.
    Arithmetic,
    Logic,
    Real,
    OpenInput,

    /// <summary>A list of qubits is made, acted on or measured as a whole.</summary>
    Register,
    Indexing,
    Comprehension,
    CountedLoop,
    ForEach,
    DoWhile,

    /// <summary>A barrier, a delay or a reset.</summary>
    Timing,
    InverseCall,
    ControlledCall,
    Within,
    ProcedureParameter,
}
