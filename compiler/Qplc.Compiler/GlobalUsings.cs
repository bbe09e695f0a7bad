global using System.Diagnostics;
global using Qplc.Compiler.Circuits;
global using Qplc.Language.Support;
global using Arm = (
    Qplc.Compiler.PartialValues.PartialValue Shape,
    Qplc.Compiler.PartialValues.SymbolicState Path
);
global using Block = System.Collections.Immutable.ImmutableArray<Qplc.Compiler.Circuits.Operation>;
global using Forms = System.Collections.Generic.Dictionary<
    Qplc.Language.Core.Variable,
    Qplc.Compiler.PartialValues.StorageLayout
>;
global using Live = System.Collections.Immutable.ImmutableHashSet<Qplc.Language.Core.Variable>;
