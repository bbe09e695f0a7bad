global using System.Diagnostics;
global using Qplc.Compiler.Circuits;
global using Qplc.Language.Support;
global using Path = Qplc.Compiler.Shapes.Path;
