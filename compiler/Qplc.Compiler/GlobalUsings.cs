global using System.Diagnostics;
global using Qplc.Compiler.Circuits;
global using Qplc.Language.Support;
global using Arm = (Qplc.Compiler.Shapes.Shape Shape, Qplc.Compiler.Shapes.Path Path);
global using Block = System.Collections.Immutable.ImmutableArray<Qplc.Compiler.Circuits.Operation>;
global using Forms = System.Collections.Generic.Dictionary<
    Qplc.Language.Core.Variable,
    Qplc.Compiler.Shapes.Form
>;
global using Live = System.Collections.Immutable.ImmutableHashSet<Qplc.Language.Core.Variable>;
global using Path = Qplc.Compiler.Shapes.Path;
