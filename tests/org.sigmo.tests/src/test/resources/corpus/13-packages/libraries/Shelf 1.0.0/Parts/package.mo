within Shelf;
package Parts
end Parts;
