namespace Qplc.Fuzz.Generation;

/// <summary>
/// The statements that the generator can write. A new kind needs a weight in
/// <see cref="OutlineGenerator"/>, and a case in <see cref="StatementWriter"/>.
/// </summary>
internal enum StatementKind
{
    Declare,
    Gate,
    Measure,
    Discard,
    EntangledDiscard,
    Copy,
    Permute,
    Pack,
    Grow,
    Pop,
    Library,
    Stop,
    If,
    Match,
    While,
    Repeat,
    Call,
    Traverse,
    Recurse,
    Build,
    Shuffle,

    // These need the sugared dialect.
    Calculate,
    Decide,
    RealAngle,
    Register,
    Index,
    Comprehension,
    Timing,
    UnitaryCall,
    CountedLoop,
    ForEach,
    ConditionalLoop,
    Within,
}
