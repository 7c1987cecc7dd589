// The workbench is built on this assembly's shell, shared components and texts, which are no public API.
[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Dias.Workbench")]
