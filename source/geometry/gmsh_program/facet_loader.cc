#include "geometry/gmsh_program/facet_loader.h"

#include <amphase/base/error.h>

#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

namespace amphase
{
namespace
{
void add_mesh(const aiMesh &mesh, const unsigned int patch, FacetedSurface &surface)
{
  const auto first = static_cast<unsigned int>(surface.vertices.size());
  for (unsigned int v = 0; v < mesh.mNumVertices; ++v)
    surface.vertices.emplace_back(mesh.mVertices[v].x, mesh.mVertices[v].y, mesh.mVertices[v].z);
  for (unsigned int f = 0; f < mesh.mNumFaces; ++f)
    if (const aiFace &face = mesh.mFaces[f]; face.mNumIndices == 3)
      surface.triangles.push_back(
          {{first + face.mIndices[0], first + face.mIndices[1], first + face.mIndices[2]}, patch});
}

/// Nodes have the names of solids and groups. Meshes may have those of materials.
void add_node(const aiScene &scene, const aiNode &node, FacetedSurface &surface)
{
  for (unsigned int m = 0; m < node.mNumMeshes; ++m)
    add_mesh(*scene.mMeshes[node.mMeshes[m]], surface.patch_named(node.mName.C_Str()), surface);
  for (unsigned int child = 0; child < node.mNumChildren; ++child)
    add_node(scene, *node.mChildren[child], surface);
}
} // namespace

FacetedSurface load_facets(const std::string &path)
{
  Assimp::Importer importer;
  const aiScene *const scene =
      importer.ReadFile(path, aiProcess_ValidateDataStructure | aiProcess_Triangulate);
  if (scene == nullptr || scene->mRootNode == nullptr)
  {
    std::string cause = importer.GetErrorString();
    if (const std::size_t start = cause.find(path); start != std::string::npos)
      cause.erase(start, path.size());
    throw InputError(
        "the file is damaged, or not of the kind that its name says. Assimp reports: " + cause);
  }
  FacetedSurface surface;
  add_node(*scene, *scene->mRootNode, surface);
  if (surface.triangles.empty())
    throw InputError("it has no facets.");
  return surface;
}
} // namespace amphase
