from django.urls import path

from suggestions.views import ReviewViewSet, SuggestionsView

urlpatterns = [
    path("suggestions", SuggestionsView.as_view(), name="suggestions"),
    path("review", ReviewViewSet.as_view({"get": "list"}), name="review"),
    path("review/transfers", ReviewViewSet.as_view({"get": "transfers"}), name="review-transfers"),
    path("review/accept", ReviewViewSet.as_view({"post": "accept"}), name="review-accept"),
]
