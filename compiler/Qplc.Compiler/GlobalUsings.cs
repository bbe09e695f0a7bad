global using System.Diagnostics;
global using Qplc.Compiler.Circuits;
global using Qplc.Language.Support;
global using Block = System.Collections.Immutable.ImmutableArray<Qplc.Compiler.Circuits.Operation>;
